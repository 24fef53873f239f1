"""The backend of matplotlib, which shows figures in the terminal. Only matplotlib imports it."""

from matplotlib import pyplot
from matplotlib.backend_bases import FigureManagerBase
from matplotlib.backends.backend_agg import FigureCanvasAgg

from . import displays


class FigureManager(FigureManagerBase):
    def show(self):
        # Without a text, since `show()` prints nothing at Python's own prompt.
        displays.send({"image/png": displays.png_of(self.canvas.figure)})

    @classmethod
    def pyplot_show(cls, *, block=None):
        """Closes the figures, as the user would their windows. So does a failure, or every later call would fail too."""
        try:
            for number in pyplot.get_fignums():
                pyplot.figure(number).show()
        finally:
            pyplot.close("all")


class FigureCanvas(FigureCanvasAgg):
    manager_class = FigureManager
