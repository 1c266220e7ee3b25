"""What no paper has: every method on common ground, and the tests of center bias."""

TITLE = "All five papers"
FIRST_NOTEBOOK = "10_verdict"
