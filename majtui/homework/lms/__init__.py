"""The layouts of learning management systems, with a file for each."""

from majtui.homework.lms import blackboard, canvas, classroom, gradescope, moodle

SYSTEMS = [each.SYSTEM for each in (moodle, blackboard, canvas, gradescope, classroom)]
"""Where two fit equally well, the earlier is the likelier."""
