name: Set up dtxkit
description: Puts dtxkit on the PATH, gets the TeX packages that the manuals need, and shows dtxkit's messages as annotations.

inputs:
  directory:
    description: The folder of the project to fetch packages for.
    default: .
  fetch:
    description: Whether to run dtxkit fetch.
    default: "true"
  repository:
    description: The TeX Live repository to fetch from. The default is CTAN.
    default: ""
  node-version:
    description: The version of Node to set up. If it is empty, the runner's own is used.
    default: lts/*

runs:
  using: composite
  steps:
    - if: inputs.node-version != ''
      uses: actions/setup-node@v4
      with:
        node-version: ${{ inputs.node-version }}

    # From the action's own checkout, so that the commit after `uses:` says which dtxkit runs.
    - name: Install dtxkit
      shell: bash
      run: |
        npm install --global --prefix "$RUNNER_TEMP/dtxkit" --no-audit --no-fund \
          "$RUNNER_TEMP/$(cd "$GITHUB_ACTION_PATH" && npm pack --silent --pack-destination "$RUNNER_TEMP" | tail -n 1)"
        if [ "$RUNNER_OS" = Windows ]; then bin=; else bin=/bin; fi
        echo "$RUNNER_TEMP/dtxkit$bin" >> "$GITHUB_PATH"
        echo "::add-matcher::$GITHUB_ACTION_PATH/.github/problem-matchers.json"

    - if: inputs.fetch == 'true'
      uses: actions/cache@v4
      with:
        path: |
          ~/.cache/dtxkit/packages
          ~/Library/Caches/dtxkit/packages
          ~/AppData/Local/dtxkit/Cache/packages
        key: dtxkit-${{ runner.os }}-${{ hashFiles('**/dtxkit.lock') }}
        restore-keys: dtxkit-${{ runner.os }}-

    - if: inputs.fetch == 'true'
      name: Fetch TeX packages
      shell: bash
      env:
        DIRECTORY: ${{ inputs.directory }}
        REPOSITORY: ${{ inputs.repository }}
      run: dtxkit fetch ${REPOSITORY:+--repository "$REPOSITORY"} -- "$DIRECTORY"
