{"format":"notnot-il","version":1,"stage":"direct","datatypes":[],
"type_variables":[{"name":"a","kind":"Type"}],
"types":[{"is":"variable","variable":0}],
"variables":[{"name":"x","type":0}],
"terms":[{"is":"variable","variable":0}],
"assume":{"type_variables":[0],"variables":[0]},"body":0}
