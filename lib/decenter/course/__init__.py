"""What the notebooks share: parameters, outputs, widgets, papermill and the gallery."""
