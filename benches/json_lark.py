"""Parses a JSON file to a tree with Lark: json_lark.py lalr|earley FILE"""

import sys
from pathlib import Path

from lark import Lark

GRAMMAR = r"""
value: object | array | STRING | NUMBER | "true" | "false" | "null"
object: "{" (member ("," member)*)? "}"
member: STRING ":" value
array: "[" (value ("," value)*)? "]"
STRING: /"([^"\\]|\\.)*"/
NUMBER: /-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?/
%ignore /[ \t\r\n]+/
"""

Lark(GRAMMAR, start="value", parser=sys.argv[1], lexer="basic").parse(Path(sys.argv[2]).read_text())
