"""Small git repositories, free of the machine's own configuration."""

import os
import subprocess


def git(folder, *words):
    who = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    alone = os.environ | {"GIT_CONFIG_GLOBAL": os.devnull, "GIT_CONFIG_NOSYSTEM": "1"}
    ran = subprocess.run(
        ["git", *who, *words], cwd=folder, env=alone, capture_output=True, check=True
    )
    return ran.stdout.decode().strip()


def commit(folder):
    git(folder, "init")
    git(folder, "add", "--all")
    git(folder, "commit", "--allow-empty", "--message", "a term")
    return git(folder, "rev-parse", "HEAD")
