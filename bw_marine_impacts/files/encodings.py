"""Bytes to text, in the encoding that a file marks or its user names."""

import codecs
import io
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress

from .._controls import controls
from ..diagnostics import Diagnostic
from ..diagnostics.reading import ENCODING_GUESSED, ENCODING_LIKELY
from ..errors import InputError, TableError

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Windows writes these supersets under the names of the standards.
_SUPERSETS = {"gb2312": "gb18030", "gbk": "gb18030", "shift_jis": "cp932", "euc_kr": "cp949"}
_WESTERN = "cp1252"
# Bytes that are not UTF-8, and the control characters that some of them form by chance.
_MISFIT = re.compile("[\udc80-\udcff\x80-\x9f]+")
_PROOF_OF_UTF8 = 5  # so many letters beyond ASCII are never valid UTF-8 by chance
_SAMPLE_WORDS = 500
_WIND = re.compile("风[电力场]|風[電力場]|풍력")  # short Chinese names can pass for Korean ones


def _as_western(misfit: re.Match[str]) -> str:
    return misfit[0].encode("utf-8", "surrogateescape").decode(_WESTERN, "replace")


def _latin(letters: str) -> str:
    """Accented letters seldom stand three in a row, or apart from plain ones."""
    few = f"[{letters}]{{1,2}}"
    return rf"(?i)(?<=[a-z]){few}(?![^ -~])|(?<![^ -~]){few}(?=[a-z])|\b[àå]\b"


def _words(capitals: str, small: str) -> str:
    return rf"\b(?:[{capitals}]?[{small}]+|[{capitals}]+)(?![^\W\d_])"


# Each code page with its name, and what is usual in it: a pattern of its text, or for East Asia
# of the bytes of its common characters. Of two that fit equally well, the earlier is likelier.
_CODE_PAGES: dict[str, tuple[str, str | bytes]] = {
    _WESTERN: ("Windows-1252", _latin("à-ïñ-öø-üßœ") + "|(?<=[ -~])[°²º–’“”€\xa0]|(?<=m)³"),
    "cp1254": ("Windows-1254 (Turkish)", _latin("çğıİöşüâ")),
    "cp1250": ("Windows-1250 (Central European)", _latin("áâăäąćčçďđéěęíîłľńňóôöőřśšşťţúůüűýźżž")),
    "cp1251": ("Windows-1251 (Cyrillic)", _words("А-ЯЁЄІЇ", "а-яёєії")),
    "cp1253": ("Windows-1253 (Greek)", _words("Ά-Ϋ", "ά-ώ")),
    "cp949": ("EUC-KR (Korean)", rb"[\xb0-\xc8][\xa1-\xfe]"),
    "gbk": ("GBK (Chinese)", rb"[\xa1\xa3\xb0-\xd7][\xa1-\xfe]"),
    "shift_jis": ("Shift-JIS (Japanese)", rb"[\x81-\x83\x88-\x98]."),
    "big5": ("Big5 (traditional Chinese)", rb"[\xa1\xa4-\xc6]."),
    "cp874": ("Windows-874 (Thai)", "[ก-ฮ][ะ-ฺ็-์]*|[เ-ไ](?=[ก-ฮ])"),
    "cp1256": ("Windows-1256 (Arabic)", _words("ء-ي", "ء-ي")),
}


def _codec(name: str) -> str:
    try:
        found = codecs.lookup(re.sub(r"(?i)^windows[-_ ]?(?=\d+$)", "cp", str(name).strip())).name
        b"a b ".decode(found, "replace")  # refuses the codecs that are not for text
    except (LookupError, ValueError):
        raise InputError(
            f"{str(name)[:60]!r} is not a known encoding. Give one such as utf-8, cp1252, cp1251, "
            "gbk, shift_jis or cp949."
        ) from None
    return _SUPERSETS.get(found, found)


def _marked(start: bytes) -> str | None:
    """The encoding that a file's first bytes give away, if any."""
    marked = next((name for mark, name in _BYTE_ORDER_MARKS if start.startswith(mark)), None)
    if not marked and start.count(0, 0, 200) > 3:  # one stray NUL is no sign of UTF-16
        return "utf-16-le" if start[1:200:2].count(0) > start[0:200:2].count(0) else "utf-16-be"
    with suppress(UnicodeDecodeError):
        if not marked and not start.isascii():
            letters = set(codecs.utf_8_decode(start)[0])
            return "utf-8" if sum(each > "\x7f" for each in letters) >= _PROOF_OF_UTF8 else None
    return marked


def _share_of_usual(sample: bytes, page: str) -> float:
    """The share of the characters beyond ASCII that are usual in a code page."""
    text = sample.decode(_codec(page), "replace")  # exports cut long cells inside a character
    usual, foreign = _CODE_PAGES[page][1], [each for each in text if each > "\x7f"]
    if isinstance(usual, bytes):
        count = sum(bool(re.fullmatch(usual, each.encode(page, "replace"))) for each in foreign)
    else:
        count = sum(each > "\x7f" for found in re.findall(usual, text) for each in found)
    return count / max(len(foreign), 1)


def likely_code_pages(sample: bytes) -> list[str]:
    """The code page in which some words that are not UTF-8 were probably written; two if tied.

    charset-normalizer knows which letters each language uses most, but a few names are too little
    for it. So it only decides between the code pages under which the words look usual at all.
    """
    shares = {page: _share_of_usual(sample, page) for page in _CODE_PAGES}
    best = max(shares.values())
    fitting = [page for page, share in shares.items() if share >= 0.95 * best]
    if best < 0.5 or _WESTERN in fitting:
        return [_WESTERN]
    from charset_normalizer import from_bytes

    def merit(page: str) -> tuple[bool, float]:
        match = from_bytes(sample, cp_isolation=[_codec(page)], threshold=1).best()
        speaks_of_wind = bool(_WIND.search(sample.decode(_codec(page), "replace")))
        return speaks_of_wind, match.coherence if match else 0

    merits = {page: merit(page) for page in fitting}
    return [page for page in fitting if merits[page] == max(merits.values())][:2]


class Decoder:
    """Reads a file's bytes as text, and remembers those that did not fit.

    A byte order mark or plain evidence of UTF-8 comes first, so that one named encoding can serve
    a table and its side tables. Without a name, what is not UTF-8 is read as Windows-1252, byte by
    byte, since joined exports mix the two.
    """

    def __init__(self, origin: str, start: bytes, named: str | None) -> None:
        codec, marked = named and _codec(named), _marked(start)
        self._origin, self._named = origin, None if marked else named
        self._encoding = marked or codec or "utf-8"
        self._misfits: dict[bytes, None] = {}

    def text(self, blocks: Iterable[bytes]) -> Iterator[str]:
        """The text of each block, from the file's start. Every line ends in a newline alone."""
        wide = self._encoding.startswith(("utf-16", "utf-32"))
        decoder = codecs.getincrementaldecoder(self._encoding)
        decode = decoder("replace" if wide else "surrogateescape")
        lines, line = io.IncrementalNewlineDecoder(decode, translate=True), 1
        for block in blocks:
            try:
                text = lines.decode(block, final=not block)
            except UnicodeError as error:
                raise self._not_as_named(line) from error
            try:
                text.isascii() or text.encode()
            except UnicodeEncodeError as error:
                self._remember(text[max(error.start - 100, 0) :][:50_000])
                if self._named:
                    raise self._not_as_named(line + text.count("\n", 0, error.start)) from None
                text = _MISFIT.sub(_as_western, text)
            line += text.count("\n") if self._named else 0
            yield text

    def _not_as_named(self, line: int) -> TableError:
        remedy = "Name another encoding, or save the file as CSV UTF-8."
        return TableError(self._origin, [f"line {line} is not text in {self._named}. {remedy}"])

    def _remember(self, text: str) -> None:
        """Keep the words that did not fit, as their bytes."""
        for word in re.split(r'[\s,;"]+', text, flags=re.ASCII):
            if len(self._misfits) < _SAMPLE_WORDS and _MISFIT.search(word):
                encoding = self._encoding.removesuffix("-sig")
                self._misfits[word[:100].encode(encoding, "surrogateescape")] = None

    def doubt(self) -> Diagnostic | None:
        """What to say if some of the text so far was not in the encoding that it was read in."""
        if not self._misfits:
            return None
        pages = likely_code_pages(b" ".join(self._misfits))
        if pages == [_WESTERN]:
            return ENCODING_GUESSED(origin=self._origin)
        word = next(iter(self._misfits))
        options = (
            f"{page} to read {word.decode(_codec(page), 'replace')[:30]!r}" for page in pages
        )
        return ENCODING_LIKELY(
            origin=self._origin,
            name=" or ".join(_CODE_PAGES[page][0] for page in pages),
            encoding=f", or {controls.encoding} ".join(options),
        )
