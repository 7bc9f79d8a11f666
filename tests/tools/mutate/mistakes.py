"""Every small mistake that can be made in a file of C, C++ or SystemVerilog."""
import collections
import difflib
import hashlib
import re
import typing

OPERATORS = {
    "<": "<=", "<=": "<", ">": ">=", ">=": ">", "==": "!=", "!=": "==", "&&": "||", "||": "&&",
    "+": "-", "-": "+", "*": "/", "/": "*", "%": "/", "<<": ">>", ">>": "<<", "&": "|", "|": "&",
    "^": "&", "+=": "-=", "-=": "+=", "*=": "/=", "/=": "*=", "|=": "&=", "&=": "|=", "^=": "|=",
}
OPPOSITES = [("MIN", "MAX"), ("fmin", "fmax"), ("floor", "ceil"), ("true", "false"),
             (".min", ".max"), ("->min", "->max"), ("'0", "'1")]
WORDS = dict(OPPOSITES + [pair[::-1] for pair in OPPOSITES])

PROSE = r'/\*.*?\*/|//[^\n]*|"(?:\\.|[^"\\\n])*"'
NOT_C = PROSE + r"|'(?:\\.|[^'\\\n])+'|^#\s*(?!define)[^\n]*"
NOT_RTL = PROSE + r"|^`ifdef (?:PANELSIM_ASSERTIONS|FORMAL)(?:`ifdef.*?`endif|.)*?`endif|^`[^\n]*"
ASSERTION = r"\b(?:_Static_assert|static_assert|assert)\s*\("
NUMBER = (r"(?<![\w.'])(?:\d*'[bdh][0-9a-fA-F_]+|0x[0-9a-fA-F]+(?:p\d+)?"
          r"|\d[\d_]*(?:\.\d*)?(?:e[-+]?\d+)?)(?=[uUlLf]*(?![\w.']))")
DECLARATION = r"(?:return|else|case|default|goto|do|for|while|if)\b|[\w:<>]+[ *&]+[\w(\[]"


class Mutant(typing.NamedTuple):
    name: str
    path: str
    line: int
    start: int
    end: int
    replacement: str

    def apply(self, text):
        return text[:self.start] + self.replacement + text[self.end:]

    def diff(self, text):
        return "".join(difflib.unified_diff(text.splitlines(True),
                                            self.apply(text).splitlines(True),
                                            "a/" + self.path, "b/" + self.path))


def closing(code, opening):
    depth = 0
    for at in range(opening, len(code)):
        depth += (code[at] == "(") - (code[at] == ")")
        if depth == 0:
            return at
    return len(code)


def code_alone(text, rtl):
    """The text with blanks in place of what is not to be mutated."""
    def blank(part):
        return re.sub(r"[^\n]", " ", part)

    code = re.sub(NOT_RTL if rtl else NOT_C, lambda found: blank(found[0]), text, flags=re.S | re.M)
    for found in re.finditer(ASSERTION, code):
        start, end = found.start(), closing(code, found.end() - 1) + 1
        code = code[:start] + blank(code[start:end]) + code[end:]
    return code


def is_nonblocking_assignment(code, at):
    before = code[code.rfind("\n", 0, at):at]
    return before.count("(") == before.count(")") and not re.search(r" <?= |return|&&|\|\|", before)


def operators(code, rtl):
    # The formatting puts spaces around binary operators, and around no others.
    for found in re.finditer(r"(?<=\s)[-+*/%<>=!&|^]+(?=\s)", code):
        assigns = rtl and found[0] == "<=" and is_nonblocking_assignment(code, found.start())
        if found[0] in OPERATORS and not assigns:
            yield *found.span(), OPERATORS[found[0]]
    for found in re.finditer(r"[!~](?=[\w(*])", code):
        yield *found.span(), ""


def other_number(number):
    based = re.fullmatch(r"(\d*'[bdh]|0x)([0-9a-fA-F_]*)([0-9a-fA-F])", number)
    if based:
        return f"{based[1]}{based[2]}{int(based[3], 16) ^ 1:x}"
    if re.fullmatch(r"[\d_]+", number):
        return "0" if number == "1" else str(int(number) + 1)
    return repr(2 * (float.fromhex(number) if "x" in number else float(number)) or 1.0)


def constants(code):
    for found in re.finditer(NUMBER, code):
        yield *found.span(), other_number(found[0])
    for found in re.finditer(r"(?:\.|->|'|\b)\w+", code):
        if found[0] in WORDS:
            yield *found.span(), WORDS[found[0]]


def conditions(code, text):
    for found in re.finditer(r"\bif \(", code):
        start, end = found.end(), closing(code, found.end() - 1)
        yield start, end, f"({text[start:end]}) && 0"
        yield start, end, f"({text[start:end]}) || 1"


def statements(code, rtl):
    for found in re.finditer(r"(?:[;{}):]|\b(?:else|begin|end))\s*\n +(?=([\w*(+-][^;]*);)", code):
        body = found[1]
        acts = (re.match(r"[\w.]+(?:\[[^=]*\])* <?= ", body) if rtl else
                re.search(r"= |\(|\+\+|--|^break$|^continue$", body))
        whole = all(body.count(pair[0]) == body.count(pair[1]) for pair in ("()", "{}"))
        if acts and whole and not re.match(DECLARATION, body):
            yield *found.span(1), "\n" * body.count("\n")


def mutants_of(path, text):
    rtl = path.endswith(".sv")
    code = code_alone(text, rtl)
    edits = [*operators(code, rtl), *constants(code), *conditions(code, text),
             *statements(code, rtl)]
    alike = collections.Counter()
    for start, end, replacement in sorted(edits):
        # The name leaves out the line's number and indentation, so that it outlasts other edits.
        before = text[text.rfind("\n", 0, start) + 1:start].lstrip()
        edit = (before, text[start:text.find("\n", start)], replacement)
        alike[edit] += 1
        digest = hashlib.sha256(repr((edit, alike[edit])).encode()).hexdigest()
        yield Mutant(f"{path}:{digest[:8]}", path, text.count("\n", 0, start) + 1, start, end,
                     replacement)
