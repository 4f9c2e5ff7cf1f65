"""`python -m taishin`."""

from taishin.cli import main

if __name__ == "__main__":
    main()
