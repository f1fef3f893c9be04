program errors;
var a, b, a : number;
    c : 5;
    d : number
begin
  a := e + 1;
  b := 1 < 2 < 3;
  while a b begin output f end;
  output d
end.
