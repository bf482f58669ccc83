"""The time and memory of importing a long PDF, beside PDFium reading only its text.

python benchmarks/importing.py [PAGES]
"""

import resource
import sys
import tempfile
import time
from pathlib import Path

import pypdfium2

from shaftmate import import_catalog

TESTS = Path(__file__).parents[1] / "tests"
sys.path[:0] = [str(TESTS), str(TESTS / "app" / "importing")]

from drawn_catalogs import Catalog  # noqa: E402
from random_tables import draw_page  # noqa: E402


def main(pages: int) -> None:
    catalog = Catalog()
    for seed in range(pages):
        draw_page(catalog, seed)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "long.pdf"
        path.write_bytes(catalog.pdf())
        start = time.perf_counter()
        with pypdfium2.PdfDocument(path) as document:
            for page in document:
                page.get_textpage().get_text_range()
        text_alone = time.perf_counter() - start
        start = time.perf_counter()
        rows = import_catalog(path).rows
        whole = time.perf_counter() - start
    peaks = (resource.getrusage(who) for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    print(f"{pages} pages, {len(rows)} rows: {whole / pages:.3f} s a page", end=", ")
    print(f"{whole / text_alone:.0f} × the text alone", end=", ")
    print(f"{sum(peak.ru_maxrss for peak in peaks) / 1000:.0f} MB in both processes")


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 200)
