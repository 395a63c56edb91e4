"""The code names things as Esselborn does; a position under Eurocode prints today's letters."""

from calcdoc.stages.fields import RulesName

_SYMBOLS = {
    "delta": "t_w",
    "delta_w": "t_a",
    "delta_1": "t_p",
    "b_w": "b_a",
    "h_w": "h_a",
    "xi": "e_a",
    "w": "w_a",
    "F": "A_s",
    "F_w": "A_a",
    "J_xi": "I_a",
    "J_w": "I_L",
    "t": "p",
}
_LETTERS = {"J": "I", "DeltaJ": "DeltaI", "Q": "V", "F": "A", "delta": "t", "t": "p", "D": "F"}


def printed(rules: RulesName, symbol: str) -> str:
    if rules == "historic":
        return symbol
    letter, bar, subscript = symbol.partition("_")
    return _SYMBOLS.get(symbol, _LETTERS.get(letter, letter) + bar + subscript)
