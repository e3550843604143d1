- name: Look for Java
  ansible.builtin.command:
    argv: ["{{ frost_java_home + '/bin/java' if frost_java_home else 'java' }}", --version]
  register: frost_java
  changed_when: false
  failed_when: false

- name: Check what the installation needs
  ansible.builtin.assert:
    quiet: true
    that: item.met
    fail_msg: "{{ item.remedy }}"
  loop:
    - met: "{{ frost_archive is file }}"
      remedy: There is no archive to install. Run 'mvn package -DskipTests', or set frost_archive.
    - met: "{{ frost_java.stdout | default('') | regex_search('[0-9]+') | int >= 17 }}"
      remedy: This host needs Java 17 or later. Install it, or set frost_java_home.
  loop_control:
    label: "{{ item.met }}"

- name: Prepare systemd
  when: frost_root | bool
  block:
    - ansible.builtin.import_tasks: account.yml
    - name: Make the user
      ansible.builtin.user:
        name: "{{ frost_account }}"
        system: true
        home: "{{ frost_state }}"
        create_home: false
        shell: "{{ frost_no_login }}"
    - name: Install the units
      ansible.builtin.copy:
        src: "{{ playbook_dir }}/../systemd/"
        dest: /etc/systemd/system/
        mode: "0644"
        directory_mode: "0755"
      register: frost_unit_files
    - name: Name the user in them
      ansible.builtin.copy:
        content: "[Service]\nUser={{ frost_account }}\n"
        dest: /etc/systemd/system/frost-.service.d/account.conf
        mode: "0644"
      register: frost_unit_account
    - name: Load the units
      ansible.builtin.systemd:
        daemon_reload: true
      when: frost_unit_files is changed or frost_unit_account is changed

- name: Make the folders
  ansible.builtin.file:
    path: "{{ item }}"
    state: directory
    group: "{{ frost_user }}"
    mode: "{{ '0750' if frost_root | bool else '0700' }}"
  loop: ["{{ frost_config }}", "{{ frost_state }}"]

- name: Install the stand-in for systemctl
  ansible.builtin.copy:
    src: control
    dest: "{{ frost_control }}"
    mode: "0755"
  when: not frost_root | bool

- name: Identify the build
  ansible.builtin.stat:
    path: "{{ frost_archive }}"
  delegate_to: localhost
  become: false
  run_once: true
  register: frost_build

- name: Look for it on the host
  ansible.builtin.stat:
    path: "{{ frost_program }}/.build-{{ frost_build.stat.checksum }}"
  register: frost_installed

- name: Replace the program
  when: not frost_installed.stat.exists
  block:
    - ansible.builtin.import_tasks: idle.yml
    - name: Copy the archive
      ansible.builtin.copy:
        src: "{{ frost_archive }}"
        dest: "{{ frost_config }}/frost.tar.gz"
        mode: "0600"
    # The first demo makes the class-data archive, which speeds up every later start.
    - name: Unpack it
      ansible.builtin.shell: |
        set -e
        umask 022
        rm -rf "$program"
        mkdir "$program"
        tar -xzf frost.tar.gz -C "$program" --strip-components 1 --no-same-owner
        "$program/bin/frost" demo --agents 1 --write-data "$program/demo"
        rm -r frost.tar.gz "$program/demo"
        touch "$program/.build-{{ frost_build.stat.checksum }}"
      args:
        chdir: "{{ frost_config }}"
      environment: "{{ frost_environment | combine({'program': frost_program}) }}"

- ansible.builtin.import_tasks: shared-key.yml
  when: not frost_own_keys | bool

- ansible.builtin.import_tasks: own-keys.yml
  when: frost_own_keys | bool
