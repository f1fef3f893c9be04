"""Token arrays for the real grammars: their projects' own programs, cut by rough scanners.

A text that a rough scanner gets wrong is rejected by the parser, and the driver leaves it out.
"""

import re
from collections.abc import Callable, Iterator

from harness import ROOT, json_file

Codes = dict[str, int]
CORPUS = ROOT / "corpus"
STRING = r"\"(?:[^\"\\]|\\.)*\""


def cut(text: str, pattern: str, names: Callable[[str], list[str]], codes: Codes) -> list[int]:
    """Group 1 of `pattern` is a token. `names` proposes the terminals that it could be."""

    def code(word: str) -> int:
        return next((codes[name] for name in names(word) if name in codes), 1)

    return [code(word) for word in re.findall(pattern, text, re.DOTALL) if word]


def json_texts(codes: Codes) -> Iterator[list[int]]:
    def names(word: str) -> list[str]:
        return [f"'{word}'", f'"{word}"', "STRING" if word[0] == '"' else "NUMBER"]

    yield cut(json_file(1).read_text(), rf"({STRING}|[-+.\w]+|\S)", names, codes)


def sql_texts(codes: Codes) -> Iterator[list[int]]:
    signs = {"::": "TYPECAST", "<=": "LESS_EQUALS", ">=": "GREATER_EQUALS", "<>": "NOT_EQUALS"}

    def names(word: str) -> list[str]:
        other = "SCONST" if word[0] == "'" else "ICONST" if word[0].isdigit() else "Op"
        is_name = word[0].isalpha() or word[0] in '_"'
        keywords = [word.upper() + "_P", word.upper(), "IDENT"] if is_name else []
        return [*keywords, signs.get(word, f"'{word}'"), other]

    pattern = rf"--[^\n]*|('[^']*'|{STRING}|\d[\d.]*|\w+|::|[<>=!|@&~]+|\S)"
    for path in sorted(CORPUS.glob("postgresql-15/src/test/regress/sql/*.sql")):
        for statement in path.read_text(errors="replace").split(";\n"):
            yield cut(statement, pattern, names, codes)


def jq_texts(codes: Codes) -> Iterator[list[int]]:
    def names(word: str) -> list[str]:
        is_field = word[0] == "." and word[1:2].isalpha()
        other = "FIELD" if is_field else "LITERAL" if word[0].isdigit() else "IDENT"
        return [f"'{word}'", f'"{word}"', word if word.startswith("QQ") else other]

    texts = re.split(r"\n(?=def )", (CORPUS / "jq/src/builtin.jq").read_text())
    for case in (CORPUS / "jq/tests/jq.test").read_text().split("\n\n"):
        texts += [line for line in case.split("\n") if line and line[0] != "#"][:1]
    for text in texts:
        text = re.sub(STRING, " QQSTRING_START QQSTRING_TEXT QQSTRING_END ", text)
        yield cut(text, r"#[^\n]*|(\d[\d.]*|\.?\w+|[-+*/|=!<>]=|//|\.\.|\S)", names, codes)


def php_texts(codes: Codes) -> Iterator[list[int]]:
    def names(word: str) -> list[str]:
        kinds = {"$": "variable", "'": "quoted string", '"': "quoted string", "&": "'&'"}
        other = "integer" if word[0].isdigit() else kinds.get(word[0], "identifier")
        return [f"'{word}'", f"\"'{word.lower()}'\"", f'"{other}"']

    signs = r"[=!]==|[-+*/.|=!<>]=|=>|->|::|\+\+|--|&&|\|\||\?\?|<<|>>"
    pattern = rf"//[^\n]*|/\*.*?\*/|({STRING}|'(?:[^'\\]|\\.)*'|\d[\w.]*|\$?\w+|{signs}|\S)"
    for path in sorted(CORPUS.glob("php8.2/Zend/tests/**/*.phpt")):
        for text in re.findall(r"<\?php(.*?)\?>", path.read_text(errors="replace"), re.DOTALL):
            yield cut(text, pattern, names, codes)
