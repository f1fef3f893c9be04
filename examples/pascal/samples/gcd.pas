program gcd;
var a, b : number;
begin
  input a; input b;
  while a <> b do
    if a > b then a := a - b else b := b - a;
  output a
end.
