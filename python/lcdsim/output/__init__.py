# SPDX-License-Identifier: GPL-2.0-or-later
"""The forms in which a run's result is written."""
