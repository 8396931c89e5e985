"""What a build from source went without. pip hides the build's own warning."""

from relz import _core


def describe_build() -> str:
    """The version, and what is left out of this build, if anything."""
    return "\n".join(filter(None, [f"relz {_core.version}", _core.left_out]))
