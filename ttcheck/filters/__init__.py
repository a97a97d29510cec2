"""Which findings are shown: selection, waivers and the baseline. None of it changes a verdict."""
