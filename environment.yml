# The same requirements as pyproject.toml; a test keeps the two in step.
name: decenter
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - charset-normalizer>=3.4
  - cloudpickle>=3.0
  - filelock>=3.16
  - furo>=2025.12.19
  - ipykernel>=6.29
  - ipywidgets>=8.1
  - jinja2>=3.1.6
  - jupyter_client>=8.9
  - jupyterlab>=4.2
  - loky>=3.5
  - matplotlib>=3.10
  - myst-nb>=1.4
  - nbformat>=5.10
  - numba>=0.61
  - numpy>=2.0
  - openpyxl>=3.1
  - pandas>=2.2.2
  - papermill>=2.6
  - platformdirs>=4.2
  - psutil>=5.9.4
  - pyarrow>=17
  - pyyaml>=6.0
  - scipy>=1.15
  - seaborn>=0.13
  - sphinx>=8.2
  - tabulate>=0.9
  - tqdm>=4.66
  - pip
  - pip:
      - moocore>=0.2
      - sphinx-mathjax-offline>=0.0.2
      - --editable .
