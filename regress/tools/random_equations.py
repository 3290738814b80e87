"""Makes seeded random equations, in which every operand is a number that occurs once."""

import random
from dataclasses import dataclass

ACCENTS = ["dot", "dotdot", "hat", "tilde", "vec", "dyad", "bar", "under"]
PREFIXES = ["roman", "italic", "bold", "fat", "size 12", "sqrt", "fwd 20", "back 5", "up 30"]
INFIXES = ["sub", "sup", "over", "from", "to"]
PILES = ["pile", "lpile", "rpile", "cpile"]
COLUMNS = ["lcol", "ccol", "rcol"]
FENCES = ["(", ")", "[", "]", "|", '""', "floor", "ceiling", '"{"', "<"]
SIGNS = ["+", "-", "=", ",", "(", ")", "times", "<=", "!", "/", "&", "'", "~", "^", "inf", "prime"]
WORDS = ["x", "ab", "alpha", "OMEGA", "sin", "sum", "int", "nothing", '"a b"', '""', "f(x)", "-y"]
ESCAPES = ["\\(*b", "\\[mi]", "\\-", "é", "x\\(*ay", "\\&", "a+b", "..."]

# mandoc does not know these.
NEW_ACCENTS = ["utilde", "opprime", 'accent "*"', "uaccent cdot"]
NEW_PREFIXES = ["big", "vcenter", "size -2", "font CW", "type relation", "special Bx"]
NEW_INFIXES = ["smallover"]


@dataclass(frozen=True)
class Equation:
    source: str
    operands: list[str]


class EquationMaker:
    def __init__(self, seed: int, extensions: bool = True) -> None:
        self.random = random.Random(seed)
        self.accents = ACCENTS + (NEW_ACCENTS if extensions else [])
        self.prefixes = PREFIXES + (NEW_PREFIXES if extensions else [])
        self.infixes = INFIXES + (NEW_INFIXES if extensions else [])
        self.operands: list[str] = []

    def well_formed(self) -> Equation:
        self.operands = []
        return Equation(self.row(4), self.operands)

    def faulty(self) -> Equation:
        """Keywords in any order, with no regard for the grammar."""
        self.operands = []
        keywords = [*self.accents, *self.prefixes, *self.infixes * 3, *"{{{}}}"]
        keywords += ["left (", "right )", "above", "pile {", "matrix {", "ccol {", "mark", "lineup"]
        words = [
            self.random.choice(keywords) if self.random.random() < 0.6 else self.leaf()
            for _ in range(self.random.randint(1, 14))
        ]
        return Equation(" ".join(words), self.operands)

    def leaf(self) -> str:
        if self.random.random() < 0.5:
            return self.random.choice([*SIGNS, *WORDS, *ESCAPES])
        # Only the first digit is a nine, so that no two neighbours can spell a third.
        self.operands.append(f"9{len(self.operands):03o}")
        return self.operands[-1]

    def row(self, depth: int) -> str:
        return " ".join(self.box(depth) for _ in range(self.random.randint(1, 3)))

    def column(self, keywords: list[str], rows: int, depth: int) -> str:
        cells = " above ".join(self.row(depth - 2) for _ in range(rows))
        return f"{self.random.choice(keywords)} {{ {cells} }}"

    def box(self, depth: int) -> str:
        pick = self.random.choice
        rows = self.random.randint(1, 3)
        match self.random.randrange(12) if depth > 0 else None:
            case 0 | 1 | 2:
                return f"{self.box(depth - 1)} {pick(self.infixes)} {self.box(depth - 1)}"
            case 3:
                return f"{self.box(depth - 1)} {pick(self.accents)}"
            case 4:
                return f"{pick(self.prefixes)} {self.box(depth - 1)}"
            case 5 | 6:
                return f"{{ {self.row(depth - 1)} }}"
            case 7:
                return f"left {pick(FENCES)} {self.row(depth - 1)} right {pick(FENCES)}"
            case 8:
                return self.column(PILES, rows, depth)
            case 9:
                columns = " ".join(self.column(COLUMNS, rows, depth) for _ in range(2))
                return f"matrix {{ {columns} }}"
            case _:
                return self.leaf()
