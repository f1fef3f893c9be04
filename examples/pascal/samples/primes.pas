PROGRAM primes;
VAR limit, n : number;
    divisor : number;
VAR isPrime : number;
BEGIN
  input limit;
  n := 2;
  while n <= limit do
  begin
    isPrime := 1; divisor := 2;
    while divisor * divisor <= n do
    begin
      if n - n / divisor * divisor = 0 then isPrime := 0;
      divisor := divisor + 1
    end;
    { An else belongs to the nearest if. }
    if isprime then if n < 10 then output n else output -n;
    n := n + 1;
  end;
  output 20 - 5 - 3
END.
