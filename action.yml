name: ttcheck
description: Check a term's tables, and mark the cells that make its timetable impossible.

inputs:
  command:
    description: lint, or explain to decide with a solver whether a timetable exists.
    default: lint
  data:
    description: The term's folder or workbook. By default data/, or else the repository's root.
  format:
    description: github, sarif, junit, gitlab, json or text.
    default: github
  output:
    description: A file for the findings, which are then in the log as text too.
  select:
    description: The only rules to show, with commas between.
  ignore:
    description: Rules to hide, with commas between.
  baseline:
    description: A baseline file, whose findings do not fail the step.
  strict:
    description: true to fail on warnings too.
    default: "false"
  time-limit:
    description: Seconds for explain.
  since:
    description: A git revision. Findings lead with what was edited since then.
    default: ${{ github.event.pull_request.base.sha }}
  from:
    description: For explain, a result folder whose timetable to start from.
  python-version:
    description: The Python that runs ttcheck, 3.11 or later. The job's own Python is left alone.
    default: "3.11"

runs:
  using: composite
  steps:
    - id: python
      uses: actions/setup-python@v6
      with:
        python-version: ${{ inputs.python-version }}
        update-environment: false

    # Inputs reach the shell as variables only, so none can be read as code.
    - shell: bash
      env:
        TTCHECK_PYTHON: ${{ steps.python.outputs.python-path }}
        TTCHECK_SOURCE: ${{ github.action_path }}
      run: |
        "$TTCHECK_PYTHON" -I -m venv "$RUNNER_TEMP/ttcheck"
        bin="$RUNNER_TEMP/ttcheck/bin"
        [ -d "$bin" ] || bin="$RUNNER_TEMP/ttcheck/Scripts"
        "$bin/python" -I -m pip install --quiet "$TTCHECK_SOURCE"

    - shell: bash
      env:
        TTCHECK_COMMAND: ${{ inputs.command }}
        TTCHECK_DATA: ${{ inputs.data }}
        TTCHECK_FORMAT: ${{ inputs.format }}
        TTCHECK_OUTPUT: ${{ inputs.output }}
        TTCHECK_SELECT: ${{ inputs.select }}
        TTCHECK_IGNORE: ${{ inputs.ignore }}
        TTCHECK_BASELINE: ${{ inputs.baseline }}
        TTCHECK_STRICT: ${{ inputs.strict }}
        TTCHECK_TIME_LIMIT: ${{ inputs.time-limit }}
        TTCHECK_SINCE: ${{ inputs.since }}
        TTCHECK_FROM: ${{ inputs.from }}
      run: |
        refuse() { echo "::error::ttcheck: $1"; exit 2; }
        case "$TTCHECK_COMMAND" in
          lint | explain) words=("$TTCHECK_COMMAND") ;;
          *) refuse "command must be lint or explain" ;;
        esac
        case "$TTCHECK_STRICT" in
          true) words+=(--strict) ;;
          false | "") ;;
          *) refuse "strict must be true or false" ;;
        esac
        option() { if [ -n "$2" ]; then words+=("--$1=$2"); fi; }
        option format "$TTCHECK_FORMAT"
        option output "$TTCHECK_OUTPUT"
        option select "$TTCHECK_SELECT"
        option ignore "$TTCHECK_IGNORE"
        option baseline "$TTCHECK_BASELINE"
        option time-limit "$TTCHECK_TIME_LIMIT"
        option from "$TTCHECK_FROM"
        # A checkout holds one commit, and so not the base of a pull request.
        has_base() { git cat-file -e "$TTCHECK_SINCE^{commit}" 2>/dev/null; }
        if [[ "$TTCHECK_SINCE" =~ ^[0-9a-f]{40,64}$ ]] && ! has_base; then
          git fetch --quiet --no-tags --no-recurse-submodules --depth=1 origin "$TTCHECK_SINCE" || true
          if ! has_base; then
            echo "::notice::ttcheck: $TTCHECK_SINCE could not be fetched, so no edit is blamed"
            TTCHECK_SINCE=
          fi
        fi
        option since "$TTCHECK_SINCE"
        if [ -n "$TTCHECK_DATA" ]; then words+=(-- "$TTCHECK_DATA"); fi
        bin="$RUNNER_TEMP/ttcheck/bin"
        [ -d "$bin" ] || bin="$RUNNER_TEMP/ttcheck/Scripts"
        "$bin/ttcheck" "${words[@]}"
