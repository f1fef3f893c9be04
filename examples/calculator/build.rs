fn main() {
    naur::build("src/calculator.y");
}
