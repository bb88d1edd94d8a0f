"""From exhibits to pages, downloads, citations and workshop files."""
