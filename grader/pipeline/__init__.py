"""The stages run in order, for one note and for a group. The command, the service and the API all call these."""
