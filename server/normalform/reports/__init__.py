"""Findings, worked solutions, trees and tables as text, Markdown, LaTeX, HTML and SVG."""
