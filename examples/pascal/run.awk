# Runs the emitted code, taking its input from the command line: awk -f run.awk CODE [NUMBER]...
BEGIN { inputs = ARGC; taken = 1; ARGC = 2 }
{ code[NR] = $0 }

function value(operand) { return (operand ~ /^[0-9]/ ? operand : variables[operand]) + 0 }

function stop(message) { print message > "/dev/stderr"; exit 1 }

function operate(a, sign, b) {
  if (sign == "/" && b == 0) stop("division by zero")
  if (sign ~ /^[-+*\/]$/) return sign == "+" ? a + b : sign == "-" ? a - b : sign == "*" ? a * b : int(a / b)
  return sign == "!=" ? a != b : index(sign, a < b ? "<" : a > b ? ">" : "=") > 0
}

END {
  for (at = 1; at <= NR;) {
    count = split(code[at++], word, " ")
    if (word[3] == "=") variables[word[2]] = count == 4 ? value(word[4]) : operate(value(word[4]), word[5], value(word[6]))
    else if (word[2] == "read" && ++taken >= inputs) stop("the input has run out")
    else if (word[2] == "read") variables[word[3]] = ARGV[taken]
    else if (word[2] == "print") printf "%.0f\n", value(word[3]) + 0
    else if (word[2] == "goto" || (word[2] == "ifFalse" && !value(word[3]))) at = word[count]
  }
}
