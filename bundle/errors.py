"""How the build fails."""


class BundleError(Exception):
    """The bundle cannot be built, or would not work on a bare Windows."""
