"""Any text as LaTeX that compiles in a plain `article`, and prints what was written."""

import re
import unicodedata
from functools import cache

_GREEK = {
    "αβγδεζηθικλμ": "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu",
    "νξπρςστυφχψω": "nu xi pi rho varsigma sigma tau upsilon phi chi psi omega",
    "ΓΔΘΛΞΠΣΥΦΨΩ": "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega",
}
_SIGNS = {
    "≤≥≠≈≡∼≪≫∝": "leq geq neq approx equiv sim ll gg propto",
    "±∓×÷·⋅∘•∞√": "pm mp times div cdot cdot circ bullet infty surd",
    "→←↔↑↓⇒⇐⇔": "rightarrow leftarrow leftrightarrow uparrow downarrow Rightarrow Leftarrow "
    "Leftrightarrow",
    "∈∉⊂⊆∪∩∅∀∃¬∧∨": "in notin subset subseteq cup cap emptyset forall exists neg wedge vee",
    "∑∏∂∇∆ℓϵϕϑ≺⪯": "Sigma Pi partial nabla Delta ell epsilon phi vartheta prec preceq",
    "µ†‡§¶": "mu dagger ddagger S P",
}
_ESCAPES = {
    **{
        character: rf"$\{name}$"
        for characters, names in (_GREEK | _SIGNS).items()
        for character, name in zip(characters, names.split(), strict=True)
    },
    **dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True)),  # which TeX has only as Latin
    **{small: f"$^{{{own}}}$" for small, own in zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿ", "0123456789+-n", strict=True)},
    **{small: f"$_{{{own}}}$" for small, own in zip("₀₁₂₃₄₅₆₇₈₉₊₋ᵢ", "0123456789+-i", strict=True)},
    **{character: rf"\{character}" for character in "&%$#_{}"},
    **{character: f"{{{character}}}" for character in "[]*"},  # or they would belong to \\
    **{character: character for character in "ßæÆœŒøØłŁı¡¿–—‘’“”…©®™°£€"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "`": r"\`{}",
    "−": "$-$",
    "′": "$'$",
    "\u00a0": "~",
}
_ACCENTS = {
    unicodedata.lookup(f"combining {name}"): command
    for name, command in {
        "grave accent": "`",
        "acute accent": "'",
        "circumflex accent": "^",
        "tilde": "~",
        "macron": "=",
        "breve": "u",
        "dot above": ".",
        "diaeresis": '"',
        "ring above": "r",
        "double acute accent": "H",
        "caron": "v",
        "dot below": "d",
        "cedilla": "c",
    }.items()
}
_ABOVE = 230  # Unicode's class of the accents above a letter
OTHER = r"\lsfschar"
# For other scripts: the character where the document can set it, and else its code point.
DEFINITION_OF_OTHER = (
    r"\ifdefined\lsfschar\else\protected\gdef\lsfschar#1#2{\ifdefined\Umathchar#1\else"
    r"\ifnum\pdfstrcmp{\encodingdefault}{OT1}=0 #2\else"
    r"\ifcsname u8:\detokenize{#1}\endcsname#1\else#2\fi\fi\fi}\fi"
)


@cache
def _character(character: str) -> str:
    if character in _ESCAPES:
        return _ESCAPES[character]
    if character.isspace() or unicodedata.category(character) == "Cc":
        return " "
    if character.isascii():
        return character
    if unicodedata.category(character) == "Cf":  # such as a soft hyphen, which does not show
        return ""
    letter, *marks = list(unicodedata.normalize("NFD", character))
    if letter.isascii() and letter.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
        if letter in "ij" and unicodedata.combining(marks[0]) == _ABOVE:
            letter = rf"\{letter}"  # without its dot
        return f"\\{_ACCENTS[marks[0]]}{{{letter}}}"
    return f"{OTHER}{{{character}}}{{{{[U+{ord(character):04X}]}}}}"


def escaped(text: str) -> str:
    characters = map(_character, unicodedata.normalize("NFC", text))
    return re.sub("-(?=-)", "-{}", "".join(characters))
