"""Made-up datasheets in the layouts of several makers, each set in every form."""

import json
import shutil
import subprocess
from pathlib import Path

import pytest
import typeset

SOURCES = Path(__file__).parents[1] / "datasheets"
COLORS = [f"{color}_{axis}" for color in ("red", "green", "blue", "white") for axis in "xy"]
UNSCORED = {"maker", "interface", "unreviewed", "file", "doubtful", "left_out"}


def colors(typical, tolerance, names=COLORS):
    return {name: (round(value - tolerance, 4), value, round(value + tolerance, 4))
            if tolerance else (None, value, None) for name, value in zip(names, typical)}


def panel(model, pixels, area, pins, clock, h_total, v_total, vcc, luminance, contrast, **rest):
    return {"model": model, "h_active": pixels[0], "v_active": pixels[1],
            "active_width_mm": area[0], "active_height_mm": area[1], "pin_count": pins,
            "pixel_clock_mhz": clock, "h_total": h_total, "v_total": v_total, "vcc_v": vcc,
            "luminance": luminance, "contrast": contrast, **rest}


EXPECTED = {
    "notebook": panel("QV140FHX-N31", (1920, 1080), (309.312, 173.988), 30, (138.5, 148.5, 160),
                      (2080, 2200, 2400), (1110, 1125, 1200), (3, 3.3, 3.6), (213, 250), (600, 800),
                      **colors([.588, .368, .348, .57, .16, .13, .313, .329], .03)),
    "monitor": panel("X215HVN04.2", (1920, 1080), (476.64, 268.11), 30, (109.6, 142.4, 180),
                     (2008, 2100, 2200), (1092, 1130, 1793), (4.5, 5, 5.5), (200, 250),
                     (2000, 3000), **colors([.645, .333, .32, .626, .153, .057, .313, .329], .03)),
    "legacy": panel("ZTN154XQ-L07", (1280, 800), (331.2, 207), 30, (66, 68.94, 72),
                    (1350, 1408, 1460), (804, 816, 830), (3, 3.3, 3.6), (175, 200), (300, 500),
                    **colors([.595, .34, .32, .55, .155, .13, .313, .329], .03)),
    "portrait": panel("ZM080JDHP52", (800, 1280), (107.64, 172.224), 15, (66.5, 68.4, 73.1),
                      (850, 864, 900), (1304, 1320, 1354), (2.8, 3.3, 3.6), (300, 350), (600, 800),
                      **colors([.61, .35, .34, .59, .15, .1, .31, .33], .05)),
    "industrial": panel("ZL8060BC26-41D", (800, 600), (211.2, 158.4), 20, (34, 38.362, 42),
                        (829, 1024), (603, 625), (3, 3.3, 3.6), (280, 400), (500, 900),
                        **colors([.559, .342, .355, .548, .156, .125], 0),
                        **colors([.313, .329], .05, COLORS[6:])),
    "module": panel("ZHD-4.3-480272KT-BSXN", (480, 272), (95.04, 53.86), 40, (8, 9, 12),
                    (485, 531, 598), (276, 292, 321), (3, 3.3, 3.6), (320, 400), (400, 500),
                    **colors([.31, .33], .05, COLORS[6:])),
    "television": panel("ZC320DXY-SGR4", (1366, 768), (697.685, 392.256), 30, (63, 72.4, 80),
                        (1456, 1528, 1776), (788, 790, 1008), (10.8, 12, 13.2), (280, 350),
                        (850, 1200),
                        **colors([.64, .335, .305, .603, .15, .058, .279, .292], .03)),
    "lettered": panel("Z121X1-L04", (1024, 768), (245.76, 184.32), 12, (57.5, 64.9, 74.4),
                      (1240, 1344, 1464), (774, 806, 848), (3, 3.3, 3.6), (400, 500), (500, 700),
                      **colors([.625, .358, .324, .604, .144, .088], .05),
                      **colors([.313, .329], .03, COLORS[6:])),
    "tentative": panel("ZCG070WVLPAANN-AN00", (800, 480), (152.4, 91.44), 10, (29.88, 33.2, 36.52),
                       (1024, 1056, 1088), (487, 525, 550), (3, 3.3, 3.6), (245, 350), (700, 1000),
                       **colors([.295, .315], .05, COLORS[6:])),
    "summary": panel("ZD101WXFLD042-C037A", (1280, 800), (216.96, 135.6), 14, (66.3, 72.4, 78.9),
                     (1380, 1440, 1500), (824, 838, 872), (2.3, 2.5, 2.7), (380, 430), (600, 800),
                     **colors([.599, .338, .308, .336], .04, COLORS[:2] + COLORS[6:])),
}


def through_pdftotext(source):
    if shutil.which("pdftotext") is None:
        pytest.skip("pdftotext is not installed")
    return subprocess.run(["pdftotext", "-layout", "-", "-"], input=typeset.to_pdf(source),
                          capture_output=True, check=True).stdout


FORMS = {
    "centered": typeset.to_pdf,
    "left": lambda source: typeset.to_pdf(source, align=0, merged="top"),
    "right": lambda source: typeset.to_pdf(source, align=1),
    "small-watermark": lambda source: typeset.to_pdf(source, watermark=(14, 30)),
    "steep-watermark": lambda source: typeset.to_pdf(source, watermark=(36, 55)),
    "pdftotext": through_pdftotext,
    **{style: lambda source, style=style: typeset.to_text(source, style).encode()
       for style in ("markdown", "tabs", "html")},
}


def as_printed(value):
    if not isinstance(value, tuple):
        return value
    return {part: number for part, number in zip(("min", "typ", "max"), value)
            if number is not None}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("name", EXPECTED)
def test_summary_is_read_whole(cli, tmp_path, name, form):
    path = tmp_path / "sheet"
    path.write_bytes(FORMS[form]((SOURCES / f"{name}.txt").read_text()))
    done = cli("import", path, "-o", tmp_path / "panel.json", "--json")
    found = {key: value for key, value in json.loads(done.stdout).items() if key not in UNSCORED}
    assert found == {key: as_printed(value) for key, value in EXPECTED[name].items()}
