"""What a user does on the page."""

import csv

from playwright.sync_api import expect


def press(page, name):
    page.get_by_role("button", name=name).first.click()


def upload(page, name, content):
    with page.expect_file_chooser() as chooser:
        press(page, "Upload a file")
    data = content.encode() if isinstance(content, str) else content
    chooser.value.set_files({"name": name, "mimeType": "text/plain", "buffer": data})


def download(page, text, folder):
    with page.expect_download() as started:
        page.get_by_text(text).click()
    started.value.save_as(path := folder / started.value.suggested_filename)
    return path


def bill(page, folder):
    with download(page, "Bill of materials (csv)", folder).open(encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def cell(page, field, row):
    return page.get_by_label(f"{field} of axis {row}", exact=True)


def optimized(page):
    press(page, "Optimize")
    expect(page.locator(".ending")).to_be_visible()


def paste(control, text):
    control.focus()
    control.evaluate(
        """(control, text) => {
            const clipboardData = new DataTransfer();
            clipboardData.setData("text/plain", text);
            control.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
        }""",
        text,
    )


def fits_a_phone(page):
    page.set_viewport_size({"width": 360, "height": 740})
    return page.evaluate("document.documentElement.scrollWidth") <= 360
