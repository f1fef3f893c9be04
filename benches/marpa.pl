# Marpa::R2 on the benchmark's inputs: marpa.pl json|sums FILE
# JSON is parsed to a tree; sums are only recognised.
use strict;
use warnings;
use Marpa::R2;

my %grammars = (json => <<'JSON', sums => <<'SUMS');
:default ::= action => ::array
value ::= object | array | string | number | 'true' | 'false' | 'null'
object ::= '{' members '}'
members ::= member* separator => [,] proper => 1
member ::= string ':' value
array ::= '[' values ']'
values ::= value* separator => [,] proper => 1
string ~ ["] characters ["]
characters ~ character*
character ~ [^"\\] | '\' [\d\D]
number ~ integer | integer '.' digits
integer ~ digits | '-' digits
digits ~ [0-9]+
:discard ~ blanks
blanks ~ [\s]+
JSON
sum ::= sum '+' sum | 'x'
SUMS

my ($name, $path) = @ARGV;
open my $file, '<', $path or die "$path: $!";
my $text = do { local $/ = undef; <$file> };
close $file;
my $grammar = Marpa::R2::Scanless::G->new({source => \$grammars{$name}});
my $recogniser = Marpa::R2::Scanless::R->new({grammar => $grammar, too_many_earley_items => 0});
$recogniser->read(\$text);
exit($name eq 'json' && !defined $recogniser->value);
