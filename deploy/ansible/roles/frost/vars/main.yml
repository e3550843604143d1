frost_head: "{{ groups['coordinator'][0] }}"
frost_relay_host: "{{ groups['relay'] | default([]) | first | default('') }}"
# These end with their run. The relay does not, so the playbook stops it.
frost_run_services: "{{ (['frost-coordinator'] if inventory_hostname == frost_head else []) + (['frost-agent'] if 'agents' in group_names else []) }}"
frost_services: "{{ (['frost-relay'] if inventory_hostname == frost_relay_host else []) + frost_run_services }}"

# Lab machines often share home folders, so each host has a folder of its own.
frost_base: "{{ frost_home.stdout }}/.frost/{{ inventory_hostname }}"
frost_program: "{{ '/opt/frost' if frost_root | bool else frost_base + '/program' }}"
frost_config: "{{ '/etc/frost' if frost_root | bool else frost_base + '/config' }}"
frost_state: "{{ '/var/lib/frost' if frost_root | bool else frost_base + '/state' }}"
frost_user: "{{ frost_account if frost_root | bool else omit }}"
frost_no_login: /usr/sbin/nologin
# Linux distributions number people's accounts from here on, and system accounts below.
frost_first_person_id: 1000
frost_control: "{{ 'systemctl' if frost_root | bool else frost_config + '/control' }}"
frost_units: [frost-agent.service, frost-coordinator.service, frost-relay.service, frost-.service.d]

frost_environment:
  JAVA_HOME: "{{ frost_java_home }}"
  FROST_JAVA_OPTIONS: "{{ frost_java_options }}"
  FROST_CACHE: "{{ frost_program }}/cache"

frost_parties:
  frost-coordinator: [--role, analyst, --name, "{{ frost_analyst }}"]
  frost-relay: [--role, relay, --name, relay]
  frost-agent: [--role, site, --name, "{{ frost_name }}"]

frost_words:
  frost-coordinator: >-
    {{ ['coordinator', '--agents', groups['agents'] | length, '--listen', ':' ~ frost_port,
        '--out', frost_state + '/out']
       + (['--relay', frost_relay_address ~ ':' ~ frost_relay_port] if frost_relay_host else []) + frost_job }}
  frost-relay: "{{ ['relay', '--listen', ':' ~ frost_relay_port] }}"
  frost-agent: >-
    {{ ['agent', '--coordinator', frost_address ~ ':' ~ frost_port, '--name', frost_name,
        '--data', frost_data | default(''), '--state', frost_state + '/agent'] + frost_agent_flags }}
