fn main() {
    naur::build("src/json.y");
}
