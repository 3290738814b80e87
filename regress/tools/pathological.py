"""Generated pages that make a careless formatter slow, large or deep."""

import re
import zlib
from collections.abc import Callable, Iterable
from dataclasses import dataclass

MAN = ".TH T 1 2020-01-01\n.SH NAME\nt \\- test\n.SH BODY\n"
MDOC = ".Dd January 1, 2020\n.Dt T 1\n.Os\n.Sh NAME\n.Nm t\n.Nd test\n.Sh DESCRIPTION\n"
LAST_WORD = "lastword"


def each(count: int, pattern: str) -> str:
    """`count` copies of the pattern, with # standing for the number of each."""
    return "".join(pattern.replace("#", str(number)) for number in range(count))


def man(*parts: str) -> str:
    return "".join([MAN, *parts, "\n.SH END\n", LAST_WORD, "\n"])


def mdoc(*parts: str) -> str:
    return "".join([MDOC, *parts, "\n.Sh END\n", LAST_WORD, "\n"])


def as_mdoc(page: str) -> str | None:
    """The same page in mdoc(7), if it is one or has no man(7) macro in its body."""
    if MDOC in page:
        return page
    before, _, rest = page.partition(MAN)
    body, _, after = rest.rpartition(".SH END")
    if re.search(r"(?m)^\.(?!TS|TE|T&|EQ|EN)[A-Z]", body):
        return None
    return f"{before}{MDOC}{body}.Sh END{after}"


def table(layout: str, data: str, options: str = "") -> str:
    return man(f".TS\n{options} tab(:);\n{layout}.\n{data}\n.TE")


def equation(text: str) -> str:
    return man(f".EQ\n{text}\n.EN")


# Each takes a size, and costs time and memory in proportion to it.
GROWING: dict[str, Callable[[int], str]] = {
    "strings": lambda n: man(each(n, ".ds s# v#\n"), each(n, "\\*[s#]\n")),
    "appended string": lambda n: man(".as s word \n" * n),
    "registers": lambda n: man(each(n, ".nr r# #\n"), each(n, "\\n[r#]\n")),
    "macros": lambda n: man(each(n, ".de m#\nw\n..\n"), each(n, ".m#\n")),
    "renamed macros": lambda n: man(".ds m0 w\n", *(f".rn m{i} m{i + 1}\n" for i in range(n))),
    "arguments": lambda n: man(".de m\n\\\\$*\n..\n.m", " word" * n),
    "translations": lambda n: man(each(n, ".char \\[g#] x\n"), each(n, "\\[g#]\n")),
    "long line": lambda n: man("word " * n),
    "long word": lambda n: man("letters" * n),
    "long Chinese line": lambda n: man("\u7a91\u5de5\u3002" * n),
    "continued lines": lambda n: man("word \\\n" * n),
    "escapes on a line": lambda n: man(".ds a b\n", "\\*a\\fB\\w'x'\\(em " * n),
    "unclosed escapes": lambda n: man("\\h'\\[" * n),
    "unclosed widths": lambda n: man("\\w'x\\*[" * n),
    "backslashes": lambda n: man("\\\\" * n),
    "motions": lambda n: man("ab\\h'-1'\\h'|3'" * n),
    "tab stops": lambda n: man(".ta", each(n, " #"), "\n.nf\n", "a\tb\n" * n),
    "conditions on a line": lambda n: man(".if 1 " * n, "word"),
    "nested conditions": lambda n: man(".if 1 \\{\\\n" * n, "word\n", ".\\}\n" * n),
    "closing braces": lambda n: man(".if 1 \\{" * n, "word", "\\}a" * n),
    "parentheses": lambda n: man(".nr a ", "(" * n, "1", ")" * n),
    "comments": lambda n: '.\\" comment\n' * n + man(),
    "requests in a row": lambda n: man(".ft B\n.br\n.sp\n" * n),
    "centred lines": lambda n: man(f".ce {n}\n", "word\n" * n),
    "sections": lambda n: man(each(n, ".SH S#\nword\n")),
    "tags": lambda n: man(each(n, ".TP\n.B t#\nword\n")),
    "equal tags": lambda n: man(".TP\n.B tag\nword\n" * n),
    "items among requests": lambda n: man(".IP a\n", ".PD\n.ft B\n" * n, ".IP b\n"),
    "nested indents": lambda n: man(".RS\n" * n, "word\n", ".RE 9\n" * n),
    "nested links": lambda n: man(".UR a\n" * n, "word\n", ".RE\n" * n),
    "nested fonts": lambda n: man(".B\n" * n, "word"),
    "font arguments": lambda n: man(".B", " word" * n, "\n.BR", " word" * n),
    "nested lists": lambda n: mdoc(".Bl -tag -width 1n\n.It a\n" * n, ".El\n" * n),
    "nested enclosures": lambda n: mdoc(".Op", " Op" * n, " word"),
    "crossed blocks": lambda n: mdoc(".Ao\n.Bo\n.Ac\n" * n, ".Bc\n" * n),
    "list items": lambda n: mdoc(".Bl -enum\n", each(n, ".It\n.Cm c#\n"), ".El"),
    "list columns": lambda n: mdoc(".Bl -column", " a" * n, "\n.It a", " Ta b" * n, "\n.El"),
    "macros on a line": lambda n: mdoc(".Fl a", " Ar b ," * n),
    "references": lambda n: mdoc(".Sh SEE ALSO\n", each(n, ".Xr page# 1 ,\n")),
    "table rows": lambda n: table("l n", "word:1.5\n" * n, "allbox"),
    "table columns": lambda n: table("l " * n, "a:" * n),
    "table layouts": lambda n: table("l l\n" * n + "l", "a:b\n" * n),
    "table sections": lambda n: table("l", "a\n.T&\nl.\n" * n + "a"),
    "table spans": lambda n: table("l l", "a:b\n" + "\\^:c\n" * n, "allbox"),
    "table spans across": lambda n: table("l s " * n + "\n" + "l " * (2 * n), "wide text:" * n),
    "text block": lambda n: table("l", "T{\n" + "word\n" * n + "T}"),
    "text blocks with macros": lambda n: table("l", "T{\n.B word\nT}\n" * n),
    "tables": lambda n: man(".TS\nl.\na\n.TE\n" * n),
    "equation terms": lambda n: equation("x sub 1 + " * n + "y"),
    "equation fractions": lambda n: equation("x over " * n + "y"),
    "equation braces": lambda n: equation("{ " * n + "x" + " }" * n),
    "equation definitions": lambda n: equation(each(n, "define d# 'x'\n") + each(n, "d# ")),
    "equation rows": lambda n: equation("pile { " + "x above " * n + "y }"),
    "motions in links": lambda n: man("\\fBa\\fR(1)\\h'-1'\\zb http://a/\\:b " * n),
    "margin characters": lambda n: man(".mc |\nword\n.mc\nword\n" * n),
    "tabs on a line": lambda n: man("a\t" * n, "\n.nf\n", "a\t" * n),
    "growing indents": lambda n: man(".in +1\nword\n.ti 0\n" * n),
    "equal headings": lambda n: man(".SS \\fBa\nword\n" * n),
    "unended device link": lambda n: man("\\X'tty: link http://a/'", "word\n" * n),
    "raised text": lambda n: man("\\ux" * n),
    "marks": lambda n: man("a\\kx\\h'|\\nxu'" * n),
    "state registers": lambda n: man(".TP\n\\n(.i \\n(.f\nword\n" * n),
    "chopped string": lambda n: man(".ds s ", "ab" * n, "\n", ".chop s\n" * n),
    "links as tags": lambda n: man(".TP\n.UR a\n" * n),
    "spellings of an option": lambda n: man(".TP\n", each(n, "--o#, "), "\nword"),
    "inline equations": lambda n: man(".EQ\ndelim $$\n.EN\n", "$x sup 2$ " * n),
}


@dataclass(frozen=True)
class Bomb:
    """A small page that asks for more than a limit allows."""

    limit: str
    page: str


def _doubling(first: str, step: str, times: int) -> str:
    steps = (step.replace("NEW", f"x{i + 1}").replace("OLD", f"x{i}") for i in range(times))
    return first + "".join(steps)


BOMBS: dict[str, Bomb] = {
    "string that doubles": Bomb("(expansion|memory)-bytes", man(".ds a word\n", ".as a \\*a\n" * 60)),
    "strings that double late": Bomb(
        "expansion-bytes",
        man(_doubling(".ds x0 word\n", ".ds NEW \\\\*[OLD]\\\\*[OLD]\n", 60), "\\*[x60]"),
    ),
    "macros that double": Bomb(
        "expansion-bytes",
        man(_doubling(".de x0\n.nr a 1\n..\n", ".de NEW\n.OLD\n.OLD\n..\n", 60), ".x60"),
    ),
    "definitions that double": Bomb(
        "(expansion|memory)-bytes",
        equation(_doubling("define x0 'a'\n", "define NEW 'OLD OLD'\n", 60) + "x60"),
    ),
    "string that holds itself": Bomb("macro-depth", man(".ds a \\\\*a\n\\*a")),
    "macro that calls itself": Bomb("macro-depth", man(".de a\n.a\n..\n.a")),
    "endless loop": Bomb("loop-iterations", man(".while 1 .nr a +1")),
    "endless text": Bomb(
        "(expansion|memory)-bytes", man(".while 1 \\{\\\n", ".B word\n" * 1000, ".\\}")
    ),
    "endless space": Bomb("(memory|output)-bytes", man(".while 1 \\h'30000'\\l'30000'")),
    "characters that multiply": Bomb(
        "(expansion|memory)-bytes", man(".char a ", "b" * 30000, "\n", "a" * 100000)
    ),
    "wide motion": Bomb("width", man("\\h'1000000i'word")),
    "long motion": Bomb("motion", man("word\n.sp 1000000")),
    "wide table": Bomb(
        "output-bytes", table("lw30000 " * 3000, "a\n" * 3000, "allbox")
    ),
    "page that includes itself": Bomb("include-depth", man(".so page")),
}


def gzip_bomb(gigabytes: int) -> Iterable[bytes]:
    """The members of one gzip file."""
    packer = zlib.compressobj(9, wbits=31)
    member = packer.compress(b"word\n" * 2_000_000) + packer.flush()
    return [member] * (100 * gigabytes)
