# true: system-wide, under systemd, through sudo. false: in the home folder, with SSH alone.
frost_root: false

# With frost_root: the system account that the playbook makes for Frost, and removes again.
frost_account: frost

# Flags for 'frost coordinator' and for 'frost agent', as lists of words.
frost_job: []
frost_agent_flags: []

# An agent's name. Its file, frost_data, has no default.
frost_name: "{{ inventory_hostname }}"

# true: each party gets a key of its own, and all get a members file. false: all share one key.
frost_own_keys: false

# With frost_own_keys: the name of whoever runs the coordinator.
frost_analyst: analyst

# Where agents reach the coordinator. The port serves for both TCP and UDP.
frost_address: "{{ hostvars[frost_head].ansible_host | default(frost_head) }}"
frost_port: 7447

# Where agents reach the relay, if the inventory has a host in the group 'relay'.
frost_relay_address: "{{ hostvars[frost_relay_host].ansible_host | default(frost_relay_host) }}"
frost_relay_port: 7449

# Java 17 or later on the host; empty for the one on PATH.
frost_java_home: ""
frost_java_options: ""

# On this machine: what 'mvn package' made, and the folder that receives results and logs.
frost_archive: "{{ query('fileglob', playbook_dir + '/../../cli/target/frost-*.tar.gz') | sort | last | default('') }}"
frost_results: "{{ playbook_dir }}/../../out"

# How long 'fetch' waits for the run to end.
frost_wait_seconds: 3600
