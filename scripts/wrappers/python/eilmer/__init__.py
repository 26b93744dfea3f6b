"""Jackdaw's gases, under the names that Eilmer's users import."""
