"""Draws a gear on a framed sheet, with a title block and a table of parameters, and prints it as a PDF."""

import io

import matplotlib
from matplotlib.figure import Figure
from matplotlib.patches import Circle, Rectangle
from pypdf import PdfWriter

POINTS = 72 / 25.4


def parameters(m="2,5", z="96", beta="18°11′42″", grade="8-В", d="252,63"):
    return [
        ("Модуль", "m", m),
        ("Число зубьев", "z", z),
        ("Угол наклона зуба", "β", beta),
        ("Направление линии зуба", "–", "правое"),
        ("Нормальный исходный\nконтур", "–", "ГОСТ 13755-81"),
        ("Коэффициент смещения", "x", "0"),
        ("Степень точности по\nГОСТ 1643-81", "–", grade),
        ("Делительный диаметр", "d", d),
    ]


def drawing(
    rows=None, name="Колесо зубчатое", author="", size=(420, 297), drop=20, scale=1.0, plotted=False, scaled="Масштаб"
):
    """In millimetres. `drop` is from the frame down to the table; `scale` prints to fit smaller paper.

    A `plotted` sheet has a box for each cell, no column of symbols, and Type 3 fonts.
    """
    width, height = size
    figure = Figure(figsize=(width * scale / 25.4, height * scale / 25.4))
    axes = figure.add_axes((0, 0, 1, 1), xlim=(0, width), ylim=(0, height))
    axes.axis("off")

    def stroke(x0, y0, x1, y1):
        axes.plot([x0, x1], [y0, y1], "k", linewidth=0.6)

    def box(x, y, across, down):
        axes.add_patch(Rectangle((x, y), across, down, fill=False))

    def write(x, y, text, tall=3.2, **how):
        axes.text(
            x, y, text, fontsize=tall * POINTS * scale, va="center", style="normal" if plotted else "italic", **how
        )

    right, top = width - 5, height - 5
    box(20, 5, width - 25, height - 10)
    left = right - 185
    box(left, 5, 185, 55)
    for x in (17, 40, 55, 65):
        stroke(left + x, 5, left + x, 60)
    for x in (135, 150, 167):
        stroke(left + x, 25, left + x, 45)
    for y in range(10, 60, 5):
        stroke(left, y, left + 65, y)
    for y in (20, 45):
        stroke(left + 65, y, right, y)
    for x, y, text in [
        (1, 37, "Изм. Лист"),
        (19, 37, "№ докум."),
        (1, 32, "Разраб."),
        (18, 32, author),
        (1, 27, "Пров."),
        (137, 42, "Лит."),
        (152, 42, "Масса"),
        (168, 42, scaled),
        (172, 32, "1:1"),
        (75, 12, "Сталь 45"),
    ]:
        write(left + x, y + 0.5, text, 2.8)
    write(left + 70, 32, name, 5)
    for radius in (22, 55, 58):
        axes.add_patch(Circle((85, 150), radius, fill=False))
    for step in range(25):
        stroke(30 + step, 215, 40 + step, 235)
    write(50, top - 30, "Ø257,63")
    write(25, 120, "b = 56", rotation=90)
    write(left, 72, "1. 235...262 HB. Радиусы скруглений R = 1,6 мм")

    edge, y = right - 110, top - drop
    for label, symbol, value in parameters() if rows is None else rows:
        pitch = 7 + 4 * label.count("\n")
        if plotted:
            box(edge, y - pitch, 75, pitch)
            box(edge + 75, y - pitch, 35, pitch)
        else:
            for level in (y, y - pitch):
                stroke(edge, level, right, level)
            for x in (0, 65, 75):
                stroke(edge + x, y, edge + x, y - pitch)
        write(edge + 1, y - pitch / 2, label)
        write(edge + (70 if not plotted else 68), y - pitch / 2, symbol, ha="center")
        write(edge + 92, y - pitch / 2, value, ha="center")
        y -= pitch
    output = io.BytesIO()
    with matplotlib.rc_context({"pdf.fonttype": 3 if plotted else 42}):
        figure.savefig(output, format="pdf")
    return output.getvalue()


def bound(*files, turn=0):
    """One PDF of several, with its last page turned."""
    writer, output = PdfWriter(), io.BytesIO()
    for data in files:
        writer.append(io.BytesIO(data))
    writer.pages[-1].rotate(turn)
    writer.write(output)
    return output.getvalue()
