"""Run the command as ``python -m handbook``."""

from handbook.cli import main

if __name__ == "__main__":
    main()
