"""The name that newer versions of Eilmer give their package."""
