"""The file formats of learning management systems (LMS), with a module for each system."""

from majtui.homework.lms import blackboard, canvas, classroom, gradescope, moodle

SYSTEMS = [each.SYSTEM for each in (moodle, blackboard, canvas, gradescope, classroom)]
"""Where two fit equally well, the earlier is the likelier."""
