"""The project's test vectors, through the Python package."""

import math
from pathlib import Path

import leadbyte
import pytest

VECTORS = Path(__file__).parents[1] / "vectors"
REALS = ("ubreal", "ubereal", "ubratio")
INFINITIES = {
    ("ubenatural", "inf"): 2**64 - 1,
    ("ubeinteger", "inf"): 2**63 - 1,
    ("ubeinteger", "-inf"): -(2**63),
}


def rows(name):
    lines = (VECTORS / name).read_text().splitlines()[1:]
    assert lines
    return [line.split("\t") for line in lines]


def number(format, text):
    if (format, text) in INFINITIES:
        return INFINITIES[format, text]
    return float(text) if format in REALS or "inf" in text else int(text)


@pytest.mark.parametrize("format", leadbyte.FORMATS)
def test_format(format):
    for digits, text, source in rows(f"{format}.tsv"):
        data = bytes.fromhex(digits)
        if text.startswith("!"):
            with pytest.raises(leadbyte.Error) as caught:
                leadbyte.decode(data, format)
            error = caught.value
            assert (error.reason, error.offset, error.index) == (text[1:], 0, 0)
            continue
        value = number(format, text)
        assert leadbyte.decode(data, format).tolist() == [value]
        assert leadbyte.count(data, format) == 1
        if source != "padded":
            assert leadbyte.encode([value], format) == (
                data.upper() if format == "flexdelta" else data
            )


def test_out_of_range():
    for format, text in rows("out-of-range.txt"):
        value = float(text) if format in REALS or "inf" in text else int(text)
        stands_for_infinity = value in [INFINITIES.get((format, end)) for end in ("inf", "-inf")]
        if format not in leadbyte.FORMATS or stands_for_infinity:
            continue
        is_float_for_integers = format not in REALS and math.isinf(value)
        with pytest.raises(TypeError if is_float_for_integers else leadbyte.Error):
            leadbyte.encode([value], format)


def test_zappy():
    for message_digits, text_digits, _ in rows("zappy.tsv"):
        message = bytes.fromhex(message_digits).decode("latin-1")
        if text_digits.startswith("!"):
            with pytest.raises(leadbyte.Error) as caught:
                leadbyte.zappy.decode(message)
            assert caught.value.reason == text_digits[1:]
        else:
            text = bytes.fromhex(text_digits).decode()
            assert leadbyte.zappy.decode(message) == text
            assert leadbyte.zappy.decode(leadbyte.zappy.encode(text)) == text
