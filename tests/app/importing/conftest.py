import pytest

from shaftmate.app.importing.drafting import Settings, make_draft
from shaftmate.app.importing.sources import open_source
from shaftmate.app.readers.reading import Choices


@pytest.fixture
def draft_of():
    """The draft of a drawn catalog or of a table's text."""

    def read(content, columns=None, pages=None, **common):
        is_text = isinstance(content, str)
        data, name = (content.encode(), "maker.txt") if is_text else (content.pdf(), "maker.pdf")
        return make_draft(open_source(data, name, pages), Settings(Choices.read(columns), common))

    return read
