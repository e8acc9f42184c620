"""The recipe of the Windows bundle: a Python, paretosched and its libraries in one zip."""
