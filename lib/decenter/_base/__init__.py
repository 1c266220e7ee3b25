"""What every layer needs: checks of arguments, and files."""
