"""The app and the command line. The Python API is the `analysis` package."""

__version__ = "0.1.0"
__all__ = ["__version__"]
