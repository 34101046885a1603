"""A page in Chromium."""

import base64

from tests.service.running import wait_for

_DROP = """
const dataTransfer = new DataTransfer();
for (const [name, text] of arguments[0]) {
  dataTransfer.items.add(new File([Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0))], name));
}
document.getElementById("drop").dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
return document.getElementById("outcome").textContent;
"""


class Page:
    def __init__(self, browser, folder):
        self.browser, self.folder = browser, folder

    def all(self, selector):
        return self.browser.find_elements("css selector", selector)

    def one(self, selector):
        return wait_for(lambda: self.all(selector))[0]

    def texts(self, selector):
        return [each.text for each in self.all(selector)]

    def choose(self, path):
        self.one("#file").send_keys(str(path))

    def drop(self, *files):
        """Returns what the page shows in that same moment."""
        return self.browser.execute_script(_DROP, [(name, base64.b64encode(each).decode()) for name, each in files])

    def download(self, selector, name):
        self.one(selector).click()
        wait_for(lambda: (self.folder / name).exists() and (self.folder / name).stat().st_size)
        return self.folder / name

    def open_member(self, title):
        next(each for each in self.all("tbody button") if each.text == title).click()
        self.wait_for_member(title)

    def wait_for_member(self, words):
        wait_for(lambda: not self.all("[aria-busy]") and words in self.in_frame("frame.body.innerText"))

    def in_frame(self, expression):
        script = f"const frame = document.querySelector('iframe').contentDocument; return {expression}"
        return self.browser.execute_script(script)

    def assert_clean(self, url):
        """Nothing came from elsewhere, and neither a script nor the security policy complained."""
        loaded = self.browser.execute_script("return performance.getEntriesByType('resource').map((each) => each.name)")
        assert all(each.startswith((url, "data:")) for each in loaded)
        assert [each["message"] for each in self.browser.get_log("browser") if each["source"] != "network"] == []
