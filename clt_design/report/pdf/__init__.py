"""The report as HTML, and the PDF that is laid out from that HTML."""
