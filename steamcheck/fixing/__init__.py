"""Changes a plant's files until the rules that can say how have nothing left to ask: `steamcheck fix`."""
