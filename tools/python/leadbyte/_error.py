"""The exception for bad data."""

_EXPLANATIONS = {
    "truncated": "the input ends too soon",
    "overlong": "the value has a shorter encoding",
    "overflow": "the value does not fit the result's type",
    "invalid_character": "a character is not allowed there",
    "inexact": "no float64 holds the value exactly",
    "out_of_range": "the format cannot encode the value",
    "output_full": "the lists have over 2**31 - 1 values, or the input changed during the call",
    "invalid_instruction": "a contraction cannot be repeated",
}


class Error(ValueError):
    """Bytes that cannot be decoded, or a value that cannot be encoded.

    reason: the error's name in the C++ library, such as "truncated".
    offset: where the bad value starts in the encoded bytes.
    index: how many values come before it. For Zappy, how many characters.
    list_index: from decode_lists, which list it is in. Otherwise None.
    """

    __module__ = "leadbyte"

    def __init__(self, reason: str, offset: int, index: int, list_index: int | None = None):
        super().__init__(reason, offset, index, list_index)
        self.reason = reason
        self.offset = offset
        self.index = index
        self.list_index = list_index

    def __str__(self) -> str:
        place = f"at byte {self.offset}, index {self.index}"
        if self.list_index is not None:
            place += f", in list {self.list_index}"
        return f"{self.reason} {place}: {_EXPLANATIONS.get(self.reason, 'the call was refused')}"
