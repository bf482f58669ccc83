"""From the positions of letters and lines on a page to tables of text."""
