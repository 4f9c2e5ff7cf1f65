"""Figures, and one document rendered as HTML, PDF or a workbook."""
