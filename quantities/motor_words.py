"""The kinds of motor, by their everyday names."""

import re
import unicodedata
from functools import lru_cache

# A kind that is sized more strictly comes first: a `brushless DC servo` is a servo.
_NAMES = {
    "servo": r"servo|pmsm|\bpmac|torque motor|\bqdd\b|серво|サーホ|伺服",
    "stepper": r"stepp|\bstep\b|stepmotor|schritt|pas a pas|paso a paso|\bpasso\b|шагов"
    r"|ステッ|步[进進]",
    "brushless": r"brush ?less|bldc|\bec\b|(?:out|in) ?runner|burstenlos|sans balais|sin escobillas"
    r"|sem escovas|бесколлектор|бесщеточ|フラシレス|[无無]刷",
    "encoder": r"encoder|resolver|drehgeber|codeur|энкодер|エンコータ|编码器|編碼器",
    "engine": r"engine|diesel|petrol|gasoline|combustion|verbrennung|дизель|エンシン|柴油",
    "dc": r"\b(?:pm)?dc\b|brush|coreless|gleichstrom|courant continu|corr?i?ente continua|\bcc\b"
    r"|(?:shunt|series|compound) wound|постоянного тока|直流|有刷",
    "induction": r"induction|asynchron|squirrel|\bcage\b|\b(?:acim|scim|tefc|odp)\b"
    r"|slip ?ring|\bwound(?: rotor| motor|$)|\bwrim\b|schleifring|rotor bobin|bobinado$|巻線|绕线"
    r"|gaiola|jaula|(?:three|single|[13]) ?(?:phase|ph)\b|^ac(?: motor)?$|drehstrom|kafig"
    r"|asincron|assincron|induccion|inducao|induzione|trifas|асинхрон|誘導|[异異]步|感[应應]",
}
# A name that denies a kind, offers two, or has no shaft.
_OTHER = re.compile(r"\b(?:not?|non|linear|or)\b")


def motor_kind(raw: object) -> str | None:
    """The `motor` that a name means, if it says.

    >>> [motor_kind(name) for name in ("AC servo", "hybrid stepper", "BLDC", "Brushed motor", "M3")]
    ['servo', 'stepper', 'brushless', 'dc', None]
    """
    return _kind(raw[:200]) if isinstance(raw, str) else None


@lru_cache(maxsize=1024)
def _kind(name: str) -> str | None:
    if name in _NAMES:
        return name
    letters = unicodedata.normalize("NFKD", name.casefold())
    bare = "".join(c for c in letters if not unicodedata.combining(c))
    text = " ".join(re.findall(r"[^\W_]+", bare))
    if _OTHER.search(text):
        return None
    return next((kind for kind, names in _NAMES.items() if re.search(names, text)), None)
